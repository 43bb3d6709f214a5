fuzz_targets = {'text': internals_dep}
if is_variable('data_dep')
  fuzz_targets += {'table': data_dep}
endif

foreach target, dep : fuzz_targets
  programs += {
    'name': 'fuzz_' + target,
    'sources': files(target + '.c', 'driver.c'),
    'deps': [dep],
    'wraps': ['malloc', 'calloc', 'realloc'],
  }
endforeach

# For the script `run`, which sets up a build that libFuzzer can follow.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  foreach target, dep : fuzz_targets + {'tsplib': internals_dep}
    executable(
      target,
      target + '.c',
      include_directories: public_include,
      dependencies: dep,
      link_args: '-fsanitize=fuzzer',
    )
  endforeach
endif
