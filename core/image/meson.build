core_sources += files('flags.c', 'history.c', 'snapshot.c')
