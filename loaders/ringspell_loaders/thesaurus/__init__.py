"""Printed thesauri: text -> lines -> statements -> automaton -> XML, SKOS, text, indexes or the graph."""
