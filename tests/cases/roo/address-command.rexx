/* A command must not start with the word VALUE. ADDRESS SYSTEM is not on BREXX. */
job = ''; job[1] = 'echo one'
address system job[1]
address system job[1] 'more'
do i = 1 to 1; address system job[i]; end
