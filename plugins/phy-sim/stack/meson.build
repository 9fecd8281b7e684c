sim_stack = static_library(
  'sim-stack',
  'commands.c',
  'device.c',
  'events.c',
  'field.c',
  'framing.c',
  'isdu.c',
  'page.c',
  'parameters.c',
  'storage.c',
  include_directories: public_include,
  dependencies: [gio_dep, m_dep],
  gnu_symbol_visibility: 'hidden',
)

# Its users include "stack/device.h".
sim_stack_dep = declare_dependency(
  link_with: sim_stack,
  include_directories: [public_include, include_directories('..')],
  dependencies: [gio_dep, m_dep],
)
