import torch
from denoising import fold, log_error, unfold
from torch import nn
from torch.nn.functional import conv1d, max_pool1d

BANDS, FRAME, HOLD, REACH = 8, 16, 2, 64
# The time that fixed filters take does not depend on their values.
BAND_FILTERS = torch.rand(BANDS, 1, 2 * REACH + 1) / (BANDS * REACH)


class Member(nn.Module):
    def __init__(self, taps, filters, units, span, second_filters=None, dropout=0.0):
        super().__init__()
        self.kernel = nn.Parameter(torch.randn(filters, 1, taps) / taps)
        self.bias = nn.Parameter(torch.zeros(filters))
        self.second = second_filters and nn.Conv1d(filters, second_filters, 3, padding=1)
        self.dropout = nn.Dropout1d(dropout)
        self.positions = FRAME // (8 if second_filters else 4)
        self.near = nn.Conv1d(self.positions * (second_filters or filters), units, span, padding="same", bias=False)
        self.whole = nn.Conv1d(filters, units, 1)
        self.gains = nn.Conv1d(units, BANDS * FRAME // HOLD, 3, padding=1)

    def forward(self, signal, bands):
        first = conv1d(signal, self.kernel - self.kernel.mean(2, keepdim=True), self.bias, padding="same")
        levels = (max_pool1d(first, 4).relu() + 0.003).log()
        usual = levels.mean(2, keepdim=True) + 4
        x = levels - (0.75 * usual - 4)
        if self.second:
            x = max_pool1d(self.second(x), 2).relu()
        hidden = (self.near(fold(self.dropout(x), self.positions)) + self.whole(usual)).relu()
        gains = unfold((2 * self.gains(hidden) + 1).sigmoid(), FRAME // HOLD)
        return (gains.repeat_interleave(HOLD, 2) * bands).sum(1, keepdim=True)


def build():
    return {
        "base": Member(9, 16, 64, 7),
        "modified": Member(25, 32, 128, 5, dropout=0.3),
        "deep": Member(9, 64, 256, 3, second_filters=128),
    }


def losses(_phase, nets, batch):
    bands = conv1d(batch["input"], BAND_FILTERS, padding=REACH)
    return [log_error(member(batch["input"], bands), batch, 3e-5) for member in nets.values()]
