from .bends import Bendable as Bendable
from .bends import bend_in_words as bend_in_words
from .bends import bendable_named as bendable_named
from .bends import name_of_bendable as name_of_bendable
from .messages import problems_from as problems_from
