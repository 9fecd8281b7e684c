executable('timer-loop', 'timer-loop.c')
executable('iodd-speed', 'iodd-speed.c', dependencies: triwire_dep)
