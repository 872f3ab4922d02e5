/* stem.[ is ooRexx, where a tail keeps its case and its blanks. */
age. = 'unknown'
age.['Ada L'] = 36
say age.['Ada' 'L'] age.['ADA L']
