# flags: --profile subset
class Cat:
    kind: str


class Dog:
    kind: str


def traced(pet: Cat | Dog) -> None:
    species = pet.kind
    if species == "cat":
        reveal_type(pet)  # revealed: Cat
    else:
        reveal_type(pet)  # revealed: Dog
    if species == "cow":  # error: [unknown-kind]
        pass


def object_replaced(pet: Cat | Dog, other: Cat | Dog) -> None:
    species = pet.kind
    pet = other
    if species == "cat":
        reveal_type(pet)  # revealed: Cat | Dog


def replaced_on_a_later_turn(pet: Cat | Dog, others: list[Cat | Dog]) -> None:
    species = pet.kind
    for other in others:
        if species == "cat":
            reveal_type(pet)  # revealed: Cat | Dog
        pet = other


def copied_on_one_path(pet: Cat | Dog, species: str, look: bool) -> None:
    if look:
        species = pet.kind
    if species == "cat":
        reveal_type(pet)  # revealed: Cat | Dog
