from . import _price
