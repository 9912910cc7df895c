"""What the twins of the two CycleGANs share: src/neural/networks/cycleGan, with its default options."""

import torch
from torch import nn
from torch.nn import functional

CHANNELS = 4
ABDOMINAL_SIZE = 4
QUIET = 0.01


def conv_block(inputs, filters, size, stride=1, dilation=1):
    padding = dilation * (size - 1) // 2
    conv = nn.Conv1d(inputs, filters, size, stride, padding, dilation, bias=False)
    return nn.Sequential(conv, nn.BatchNorm1d(filters), nn.ReLU())


def unfold(x, factor):
    """From [batch, factor * channels, steps] to [batch, channels, factor * steps]."""
    return x.unflatten(1, (factor, -1)).permute(0, 2, 3, 1).flatten(2)


class SharedEncoder(nn.Module):
    def __init__(self, features):
        super().__init__()
        self.first = nn.Conv1d(1, features // 2, 24, 4, 10, bias=False)
        self.background = nn.Linear(features // 2, features)
        self.second = nn.Conv1d(features // 2, features, 6, 2, 2, bias=False)
        self.merit = nn.Sequential(nn.Linear(features, features), nn.ReLU(), nn.Linear(features, features, bias=False))
        self.norm = nn.BatchNorm1d(features)

    def forward(self, x):
        energy = self.first(x.flatten(0, 1)[:, None]).square().log1p()
        found = (self.second(energy) + self.background(energy.mean(2))[..., None]).relu().unflatten(0, x.shape[:2])
        shares = self.merit(found.mean(3)).softmax(1)
        return self.norm((found * shares[..., None]).sum(1))


def scalp_encoder(features):
    first = conv_block(1, features // 2, 24, 4)
    first[0].padding = (10,)
    return nn.Sequential(first, nn.Conv1d(features // 2, features, 6, 2, 2), nn.ReLU(), nn.BatchNorm1d(features))


def discriminator(channels, size, normalised):
    layers = [nn.Conv1d(channels, 8, 4 * size, 8, 2 * size - 4), nn.LeakyReLU(0.2)]
    for filters in (16, 32, 64):
        layers.append(nn.Conv1d(filters // 2, filters, size, 2, size // 2 - 1, bias=not normalised))
        layers += [nn.BatchNorm1d(filters)] if normalised else []
        layers.append(nn.LeakyReLU(0.2))
    return nn.Sequential(*layers, nn.ConstantPad1d((size // 2 - 1, size // 2), 0), nn.Conv1d(64, 1, size))


def networks(generator, features, size, normalised):
    return {
        "generator": generator(SharedEncoder(features), 1),
        "reverse": generator(scalp_encoder(features), CHANNELS),
        "scalpCritic": discriminator(1, size, normalised),
        "abdomenCritic": discriminator(CHANNELS, size, normalised),
    }


def pearson(a, b):
    x, y = (rows - rows.mean(1, keepdim=True) for rows in (a.flatten(1), b.flatten(1)))
    return (x * y).mean(1) * ((x.square().mean(1) + QUIET) * (y.square().mean(1) + QUIET)).rsqrt()


def spectrum(signal):
    bins = torch.fft.rfft(signal.reshape(len(signal), -1, 256))[..., :40]
    return (bins.real.square() + bins.imag.square()).mean(1) / 256


def morphology(drawn, target, source):
    wanted = spectrum(target)
    spectral = (1 - pearson(wanted, spectrum(drawn))) / pearson(wanted, spectrum(source)).clamp(min=0.5)
    given, power = (signal.square().mean((1, 2)) for signal in (drawn, target))
    power_error = (power - given).abs() / (power + (power < QUIET))
    return (2 * spectral + 4 * (1 - pearson(drawn, target)) + power_error).mean()


def cycle_losses(phase, nets, batch, gan_loss):
    source, target = batch["input"], batch["target"]
    with torch.set_grad_enabled(phase != "partners"):
        scalp = nets["generator"](source) * batch["taught"]
    if phase != "partners":
        paired = morphology(scalp, target, source) + 8 * functional.mse_loss(scalp, target)
    if phase == "paired":
        return [paired]

    real_abdomen, abdomen = source / ABDOMINAL_SIZE, nets["reverse"](target)
    on_scalp, on_abdomen = nets["scalpCritic"](scalp), nets["abdomenCritic"](abdomen)
    reverse = morphology(abdomen, real_abdomen, target) + gan_loss(on_abdomen, True)
    critics = gan_loss(nets["scalpCritic"](target), True) + gan_loss(on_scalp, False)
    critics = critics + gan_loss(nets["abdomenCritic"](real_abdomen), True) + gan_loss(on_abdomen, False)
    if phase == "partners":
        return [reverse, critics]

    cycle = functional.l1_loss(nets["reverse"](scalp), real_abdomen)
    cycle = cycle + functional.l1_loss(nets["generator"](abdomen * ABDOMINAL_SIZE), target)
    return [paired + reverse + gan_loss(on_scalp, True) + cycle, critics]
