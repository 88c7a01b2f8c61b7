// What the page opens with. In English, the same slip has two different answers.

export const SAMPLES = {
  en:
    "The pitcher threw the ball and the hitter swung his bxat. Then the sailors rowed a bxat to the shore. " +
    "The baker mixed flour and yeast into a soft dogh. It was definately a peace of cake.",
  uk: "Студенти навчаються в уневерситеті. Увечері вона відчинила двері й вікго, а потім читала цікаву книшку.",
  ru: "Врач осмотрел пациэнта и выписал лекарство. Вечером мы читали интересную книшку об истории города.",
};

export const sampleFor = (lang) => SAMPLES[lang?.split("-")[0]];
