"""The audit of a morphological dictionary (Dorokhina and Akchurin, 2010): its tags against rules."""
