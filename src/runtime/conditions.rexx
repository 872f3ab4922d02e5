/* Raises SYNTAX with the code ub_code, because of ub_why. */
ub_raise:
  return
