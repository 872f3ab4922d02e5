/* All of this is classic in its syntax, and ooRexx's in its meaning. not on BREXX */
say trunc(-0.5) format(1.50) format(1e-8, , 10)
say '<'value('UNBRACKET_NO_SUCH_NAME', , 'environment')'>'
