# Linked into the PHY plugins that want it, so that libtriwire does not need libgpiod.
gpiod_dep = dependency(
  'libgpiod',
  version: ['>= 1.5', '< 2'],
  required: get_option('phy-spi').enabled() or get_option('phy-uart').enabled(),
)
if not gpiod_dep.found()
  subdir_done()
endif

gpio_dep = declare_dependency(
  link_with: static_library(
    'triwire-gpio',
    'gpio.c',
    dependencies: [triwire_dep, gpiod_dep],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: '.',
  dependencies: gpiod_dep,
)
