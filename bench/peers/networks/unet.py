import torch
from spectrogram_unet import Fourier, UShape, magnitude, normalised_convolution, relative_error
from torch import nn


class RealLayer(nn.Module):
    def __init__(self, inputs, outputs):
        super().__init__()
        self.convolve = normalised_convolution(inputs, outputs)

    def forward(self, features):
        return [self.convolve(features[0]).relu()]


class RealUnet(nn.Module):
    def __init__(self, gate=None):
        super().__init__()
        self.fourier = Fourier()
        self.shape = UShape(48, 1, RealLayer, gate)

    def forward(self, signal):
        real, imaginary, level = self.fourier.compressed(signal)
        size = magnitude(real, imaginary)
        [(mask, added)] = self.shape([torch.cat([size, level], 1)])
        factor = mask + added / size
        return self.fourier.inverse(real * factor, imaginary * factor)


def build():
    return {"unet": RealUnet()}


def losses(_phase, nets, batch):
    return [relative_error(nets["unet"], batch)]
