// What the page opens with. The first slip of each has a neighbour in the graph.

export const SAMPLES = {
  en:
    "The pitcher threw the ball and the hitter swung his bxat. Then the sailors rowed a bxat to the shore.\n\n" +
    "The baker mixed flour and yeast into a soft dogh. It was definately a peace of cake.",
  uk: "Лікар оглянув паціента і виписав рецепт. Увечері ми читали цікаву книшку про історію міста.",
  ru: "Врач осмотрел пациэнта и выписал лекарство. Вечером мы читали интересную книшку об истории города.",
};

export const sampleFor = (lang) => SAMPLES[lang?.split("-")[0]];
