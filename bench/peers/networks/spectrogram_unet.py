"""What the twins of complex-unet, unet and attention-unet share. Features are a list: one real part, or two."""

import math

import torch
from torch import nn
from torch.nn import functional

HOP = 8
LEVELS = 5
KNEE = 4
EPSILON = 1e-6


def magnitude(real, imaginary):
    return (real.square() + imaginary.square() + EPSILON).sqrt()


class Fourier(nn.Module):
    """A strided convolution, since torch.stft has no bins at half steps."""

    def __init__(self):
        super().__init__()
        time = torch.arange(2 * HOP) + 0.5
        angle = math.pi * (torch.arange(HOP)[:, None] + 0.5) * (time - HOP) / HOP
        window = torch.sin(math.pi * time / (2 * HOP)) / math.sqrt(HOP)
        self.register_buffer("basis", (torch.cat([angle.cos(), -angle.sin()]) * window)[:, None])

    def compressed(self, signal):
        real, imaginary = functional.conv1d(signal, self.basis, stride=HOP, padding=HOP // 2).chunk(2, 1)
        size = magnitude(real, imaginary)
        factor = torch.log1p(size / KNEE) * KNEE / size
        return real * factor, imaginary * factor, torch.log1p(size) - 1

    def inverse(self, real, imaginary):
        return functional.conv_transpose1d(torch.cat([real, imaginary], 1), self.basis, stride=HOP, padding=HOP // 2)


class UShape(nn.Module):
    def __init__(self, width, parts, layer, gate=None):
        super().__init__()
        widths = [round(width * (1 + level / 2)) for level in range(LEVELS)]
        self.first = layer(2 * HOP, width)
        self.down = nn.ModuleList(layer(a, b) for a, b in zip([width, *widths], widths[:-1]))
        self.bottleneck = nn.Sequential(layer(widths[-2], widths[-1]), layer(widths[-1], widths[-1]))
        rising = list(zip(widths[:0:-1], widths[-2::-1]))
        self.gates = nn.ModuleList(gate(below, own) for below, own in rising) if gate else None
        self.up = nn.ModuleList(layer(below + own, own) for below, own in rising)
        self.last = nn.ModuleList(nn.Conv1d(width, 2 * HOP, 3, padding=1) for _ in range(parts))

    def forward(self, features):
        features = self.first(features)
        skips = []
        for down in self.down:
            skips.append(down(features))
            features = [functional.max_pool1d(part, 2) for part in skips[-1]]
        features = self.bottleneck(features)
        for index, up in enumerate(self.up):
            risen = [functional.interpolate(part, scale_factor=2) for part in features]
            skipped = self.gates[index](skips.pop(), risen) if self.gates else skips.pop()
            features = up([torch.cat(pair, 1) for pair in zip(risen, skipped)])
        return [last(part).chunk(2, 1) for last, part in zip(self.last, features)]


def normalised_convolution(inputs, outputs):
    return nn.Sequential(nn.Conv1d(inputs, outputs, 3, padding=1, bias=False), nn.BatchNorm1d(outputs))


def relative_error(net, batch):
    def power(signal):
        return (signal * batch["taught"]).square().mean((1, 2))

    share = power(net(batch["input"]) - batch["target"]) / (power(batch["target"]) + 0.1)
    return (share + 1e-4).sqrt().mean()
