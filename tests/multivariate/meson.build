programs += {
  'name': 'multivariate',
  'sources': files(
    'arrangements.c',
    'box.c',
    'faults.c',
    'laws.c',
    'normal.c',
    'sample.c',
  ),
}
programs += {'name': 'matrix', 'sources': files('matrix.c'), 'every_path': true}
subdir('lapack')
