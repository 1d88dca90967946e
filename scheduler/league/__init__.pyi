from .messages import problems_from as problems_from
