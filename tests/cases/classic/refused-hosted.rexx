/* unbracket: dialect=netrexx */
x = 0; x['a'] = 1; y = .alarm~new   /* expect E020 */
say x['a']
reply                               /* expect E020 */
