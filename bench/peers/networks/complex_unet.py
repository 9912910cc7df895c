import torch
from spectrogram_unet import HOP, Fourier, UShape, magnitude, normalised_convolution, relative_error
from torch import nn


def times(a, b, c, d):
    return a * c - b * d, a * d + b * c


class ComplexLayer(nn.Module):
    def __init__(self, inputs, outputs):
        super().__init__()
        self.parts = nn.ModuleList(normalised_convolution(inputs, outputs) for _ in range(2))
        self.mix = nn.Parameter(torch.tensor([1.5, 0, 0]))

    def forward(self, features):
        real, imaginary = (convolve(part) for convolve, part in zip(self.parts, features))
        relu, gk, sort = self.mix.softmax(0)
        factor = gk / (1 + magnitude(real, imaginary)) + sort
        moved = sort * (real - imaginary).relu()
        return [relu * real.relu() + factor * real - moved, relu * imaginary.relu() + factor * imaginary + moved]


class ComplexUnet(nn.Module):
    def __init__(self):
        super().__init__()
        self.fourier = Fourier()
        self.shape = UShape(32, 2, ComplexLayer)
        self.angles_in = nn.Parameter(torch.zeros(HOP, 1))
        self.angles_out = nn.Parameter(torch.zeros(HOP, 1))

    def forward(self, signal):
        *values, level = self.fourier.compressed(signal)
        turned = times(*values, self.angles_in.cos(), self.angles_in.sin())
        masks, added = zip(*self.shape([torch.cat([part, level], 1) for part in turned]))
        fetal = [masked + term for masked, term in zip(times(*masks, *turned), added)]
        return self.fourier.inverse(*times(*fetal, self.angles_out.cos(), self.angles_out.sin()))


def build():
    return {"unet": ComplexUnet()}


def losses(_phase, nets, batch):
    return [relative_error(nets["unet"], batch)]
