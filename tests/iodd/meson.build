foreach name : ['iodd-library', 'iodd-model', 'iodd-values']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', 'support.c', dependencies: core_dep),
    env: test_env,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
