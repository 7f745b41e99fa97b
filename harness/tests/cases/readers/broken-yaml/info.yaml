project:
  top_module: top
 title: [
