/* Only the last index of a Stem is asked for its string, so another object stops the program; not on ooRexx. */
table = .stem~new
say 'before'
say table~at(.object~new, 'a')
/* The error names its line, so not on BREXX. */
