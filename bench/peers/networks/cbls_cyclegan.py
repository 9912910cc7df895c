"""The PyTorch twin of src/neural/networks/cblsCycleGan."""

import torch
from cycle_gan import conv_block, cycle_losses, networks, unfold
from torch import nn
from torch.nn import functional

WIDTH = 16


def branch(dilation):
    return nn.Sequential(
        conv_block(2 * WIDTH, WIDTH, 5, dilation=dilation),
        nn.MaxPool1d(2),
        conv_block(WIDTH, 2 * WIDTH, 5, dilation=dilation),
        conv_block(2 * WIDTH, 4 * WIDTH, 5, dilation=dilation),
    )


class Generator(nn.Module):
    def __init__(self, encoder, outputs):
        super().__init__()
        self.encoder = encoder
        self.branches = nn.ModuleList(branch(dilation) for dilation in (1, 2, 4))
        self.dense = nn.Sequential(nn.Dropout1d(0.05), conv_block(12 * WIDTH, 4 * WIDTH, 1))
        self.lstm = nn.LSTM(4 * WIDTH, 3 * WIDTH, batch_first=True, bidirectional=True)
        self.lstm.bias_hh_l0.requires_grad_(False)
        self.lstm.bias_hh_l0_reverse.requires_grad_(False)
        self.join = nn.Linear(10 * WIDTH, 4 * WIDTH)
        self.output = nn.Conv1d(2 * WIDTH, 8 * outputs, 5, padding=2)

    def forward(self, x):
        encoded = self.encoder(x)
        shapes = self.dense(torch.cat([branch(encoded) for branch in self.branches], 1)).transpose(1, 2)
        joined = self.join(torch.cat([shapes, self.lstm(shapes)[0]], 2)).transpose(1, 2)
        return unfold(self.output((unfold(joined, 2) + encoded).relu()), 8)


def build():
    return networks(Generator, 2 * WIDTH, size=2, normalised=False)


def log_loss(verdicts, real):
    return functional.softplus(-verdicts if real else verdicts).mean()


def losses(phase, nets, batch):
    return cycle_losses(phase, nets, batch, log_loss)
