executable('timer-loop', 'timer-loop.c')
