# The `kwargs` of every target below. lib/meson.build gives the reasons.
app_library = {'c_args': exact_args, 'override_options': target_options}
app_program = app_library + {'link_args': exact_link_args}

foreach app : ['destination', 'plot', 'variate', 'mpi', 'chapters', 'bench']
  subdir(app)
endforeach
