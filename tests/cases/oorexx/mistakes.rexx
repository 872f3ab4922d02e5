s.[1] =           /* expect E005 */
say s. [1]        /* expect E004 */
