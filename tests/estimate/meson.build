programs += [
  {
    'name': 'estimate',
    'sources': files(
      'failures.c',
      'game.c',
      'honesty.c',
      'infinite.c',
      'main.c',
      'peaks.c',
      'problem.c',
      'proposals.c',
      'running.c',
      'sobol.c',
      'values.c',
    ),
  },
  {'name': 'estimate_genz', 'sources': files('genz.c', 'integrands.c')},
  {'name': 'estimate_coverage', 'sources': files('coverage.c', 'problem.c')},
  {
    'name': 'estimate_memory',
    'sources': files('memory.c', 'problem.c'),
    'wraps': ['vri_alloc', 'vri_resize'],
  },
  {'name': 'estimate_sums', 'sources': files('sums.c'), 'every_path': true},
]
