def log_error(output, batch, floor):
    def errors(x):
        return ((x - batch["target"]).square() * batch["weight"]).mean((1, 2))

    return (errors(output) / (0.01 * errors(batch["input"]) + floor)).log1p().mean()


def fold(x, count):
    """Makes channels of each `count` neighbours."""
    return x.unflatten(2, (-1, count)).transpose(2, 3).flatten(1, 2)


def unfold(x, count):
    return x.unflatten(1, (-1, count)).transpose(2, 3).flatten(2, 3)
