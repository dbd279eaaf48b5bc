# A folder uses only those before it.
subdir('core')
subdir('sandbox')
subdir('model')
subdir('formats')
