/* Under this option an unassigned variable is an error, but a stem's default is a value. */
counts. = 0
call show counts.
say 'before'
say missing
::options novalue syntax
::routine show
  use arg table.
  say table.first symbol('table.first') var('table.second')
/* The name comes from CONDITION, so not on BREXX. */
