if not gpiod_dep.found()
  subdir_done()
endif

shared_module(
  'phy-uart',
  'line.c',
  'plugin.c',
  'tty.c',
  'worker.c',
  name_prefix: '',
  dependencies: [triwire_dep, gpio_dep],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir,
  install_rpath: plugin_rpath,
)
