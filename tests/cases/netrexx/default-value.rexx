/* A key that has no sub-value reads as the variable itself. */
capital='Unlisted' -- the default
capital['Peru']='Lima'
capital['Mali']='Bamako'
try='Peru'
say capital[try] capital['Chad'] capital
say capital.exists('Chad')
