# For harness/hardware.py, which stands in for the hardware of phy-spi and phy-uart.
if is_variable('sim_stack_dep')
  executable('device-server', 'device-server.c', dependencies: sim_stack_dep)
endif

# Preloaded, so they come before a sanitizer's runtime and must do without it.
foreach name : ['gpio-handles', 'parity']
  shared_module(
    name,
    name + '.c',
    name_prefix: '',
    dependencies: dependency('dl'),
    override_options: ['b_sanitize=none'],
  )
endforeach
