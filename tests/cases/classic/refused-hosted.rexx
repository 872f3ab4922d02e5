/* unbracket: dialect=netrexx */
x = 0; x['a'] = 1; y = .bag~new     /* expect E020 */
say x['a']
guard on                            /* expect E020 */
