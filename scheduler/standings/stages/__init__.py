"""How far each stage has got: who meets whom in it, and in what order its teams end."""
