a.1='x'
use arg c.
say c.1
d.=a.
