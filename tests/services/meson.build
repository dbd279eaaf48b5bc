foreach folder : ['accounts',  'statements', 'cardholders']
  subdir(folder)
endforeach
