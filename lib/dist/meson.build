sources += files(
  'cube.c',
  'dist.c',
  'fill.c',
  'functions.c',
  'parallel.c',
  'resampled.c',
  'team.c',
)
