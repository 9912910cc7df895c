from denoising import fold, log_error, unfold
from torch import nn
from torch.nn.functional import l1_loss, max_pool1d, softplus

WIDTHS = [32, 48, 64, 64]


class Generator(nn.Module):
    def __init__(self):
        super().__init__()
        levels, bottom = WIDTHS[:3], WIDTHS[3]
        self.first = nn.Conv1d(2, WIDTHS[0], 7, padding=3)
        self.down = nn.ModuleList(nn.Conv1d(a, b, 3, padding=1) for a, b in zip([WIDTHS[0], *levels], levels))
        self.whole = nn.Conv1d(bottom, bottom, 1)
        self.bottom = nn.ModuleList(nn.Conv1d(bottom, bottom, 3, padding=d, dilation=d) for d in (2, 4, 8, 16))
        self.widen = nn.ModuleList(nn.ConvTranspose1d(a, b, 2, 2, bias=False) for a, b in zip(WIDTHS[1:], levels))
        self.up = nn.ModuleList(nn.Conv1d(width, width, 3, padding=1) for width in levels)
        self.last = nn.Conv1d(WIDTHS[0], 2, 3, padding=1)

    def forward(self, signal):
        x = self.first(fold(signal, 2)).relu()
        skips = []
        for down in self.down:
            skips.append(down(x).relu())
            x = max_pool1d(skips[-1], 2)
        x = x + self.whole(x.mean(2, keepdim=True))
        for layer in self.bottom:
            x = x + layer(x).relu()
        for level in (2, 1, 0):
            x = self.up[level](self.widen[level](x) + skips[level]).relu()
        return signal + unfold(self.last(x), 2)


def normalised(inputs, outputs, size, stride):
    return nn.Sequential(nn.Conv1d(inputs, outputs, size, stride, (size - 1) // 2, bias=False), nn.BatchNorm1d(outputs))


class ResidualBlock(nn.Module):
    def __init__(self, inputs, outputs):
        super().__init__()
        self.main = nn.Sequential(
            normalised(inputs, outputs, 3, 2),
            nn.ReLU(),
            normalised(outputs, outputs, 3, 1),
            nn.ReLU(),
            normalised(outputs, outputs, 3, 1),
        )
        self.skip = normalised(inputs, outputs, 2, 2)

    def forward(self, x):
        return (self.main(x) + self.skip(x)).relu()


class Discriminator(nn.Module):
    def __init__(self):
        super().__init__()
        widths = [4, 16, 16, 32, 32, 32]
        self.blocks = nn.Sequential(*(ResidualBlock(a, b) for a, b in zip(widths, widths[1:])))
        self.score = nn.Linear(8 * widths[-1], 1)

    def forward(self, signal):
        return self.score(self.blocks(fold(signal, 4)).flatten(1))


def build():
    return {"toClean": Generator(), "toNoisy": Generator(), "isClean": Discriminator(), "isNoisy": Discriminator()}


def losses(phase, nets, batch):
    noisy, clean = batch["input"], batch["target"]
    cleaned = nets["toClean"](noisy)
    paired = log_error(cleaned, batch, 3e-4)
    if phase == "paired":
        return [paired]
    spoilt = nets["toNoisy"](clean)
    cycle = l1_loss(nets["toNoisy"](cleaned), noisy) + l1_loss(nets["toClean"](spoilt), clean)
    generated = [nets["isClean"](cleaned), nets["isNoisy"](spoilt)]
    real = [nets["isClean"](clean), nets["isNoisy"](noisy)]
    return [
        paired + 0.35 * cycle + 0.65 * sum(softplus(-logits).mean() for logits in generated),
        sum(softplus(-logits).mean() for logits in real) + sum(softplus(logits).mean() for logits in generated),
    ]
