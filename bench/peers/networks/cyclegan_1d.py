"""The PyTorch twin of src/neural/networks/cycleGan1d."""

from cycle_gan import conv_block, cycle_losses, networks, unfold
from torch import nn

FEATURES = 32
WIDTH = 48
OUTPUT_REACH = 10


class ResidualBlock(nn.Sequential):
    def __init__(self, dilation):
        second = nn.Conv1d(WIDTH, WIDTH, 3, padding=1, bias=False)
        super().__init__(conv_block(WIDTH, WIDTH, 3, dilation=dilation), second, nn.BatchNorm1d(WIDTH))

    def forward(self, x):
        return x + super().forward(x)


class Generator(nn.Sequential):
    def __init__(self, encoder, outputs):
        super().__init__(
            encoder,
            conv_block(FEATURES, WIDTH, 4, stride=2),
            *(ResidualBlock(2 ** (block % 4)) for block in range(13)),
            nn.ConvTranspose1d(WIDTH, FEATURES, 4, 2, 1, bias=False),
            nn.BatchNorm1d(FEATURES),
            nn.ReLU(),
            nn.Conv1d(FEATURES, 8 * outputs, 5, padding=2),
        )

    def forward(self, x):
        return unfold(OUTPUT_REACH * (super().forward(x) / OUTPUT_REACH).tanh(), 8)


def build():
    return networks(Generator, FEATURES, size=4, normalised=True)


def least_squares_loss(verdicts, real):
    return (verdicts - float(real)).square().mean()


def losses(phase, nets, batch):
    return cycle_losses(phase, nets, batch, least_squares_loss)
