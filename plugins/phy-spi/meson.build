if not gpiod_dep.found()
  subdir_done()
endif

shared_module(
  'phy-spi',
  'bus.c',
  'chip.c',
  'exchange.c',
  'pins.c',
  'plugin.c',
  'status.c',
  'wiring.c',
  name_prefix: '',
  dependencies: [triwire_dep, gpio_dep],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir,
  install_rpath: plugin_rpath,
)
