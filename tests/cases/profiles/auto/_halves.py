def half(number):
    return number / 2


def quarter(number):
    return half(half(number))
