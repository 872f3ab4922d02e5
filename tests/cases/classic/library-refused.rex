/* What the library lacks is refused where it is used. */
.local~output = .stream~new('log')       /* expect E020 */
say .environment['ARRAY']                /* expect E020 */
.output~destination(.stderr)             /* expect E023 */
say .array~superClasses                  /* expect E023 */
say .file~new('x')                       /* expect E020 */
