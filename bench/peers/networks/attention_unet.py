import torch
from spectrogram_unet import relative_error
from torch import nn
from unet import RealUnet


class AttentionGate(nn.Module):
    def __init__(self, below, own):
        super().__init__()
        inner = own // 2
        self.weigh = nn.Sequential(nn.Conv1d(below + own, inner, 1), nn.ReLU(), nn.Conv1d(inner, 1, 1), nn.Sigmoid())

    def forward(self, skipped, risen):
        return [skipped[0] * self.weigh(torch.cat([risen[0], skipped[0]], 1))]


def build():
    return {"unet": RealUnet(AttentionGate)}


def losses(_phase, nets, batch):
    return [relative_error(nets["unet"], batch)]
