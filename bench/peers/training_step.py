"""Times a network's training steps in PyTorch, as bench/trainingStep.ts asks in the first argument.

A module in networks/ gives `build()`, a torch module for each child of the recipe's root scope, and
`losses(phase, nets, batch)`, a scalar for each objective of the named phase. A batch has its channels first.
"""

import importlib
import json
import sys
import time
from pathlib import Path

import torch


def trainable(module):
    return [parameter for parameter in module.parameters() if parameter.requires_grad]


def random_field(shape):
    field = torch.rand(shape)
    return field.movedim(-1, 1).contiguous() if len(shape) > 2 else field


def time_phase(twin, phase, request):
    nets = twin.build()
    batch = {name: random_field(shape) for name, shape in request["shapes"].items()}
    objectives = []
    for objective in phase["objectives"]:
        parameters = [parameter for child in objective["trains"] for parameter in trainable(nets[child])]
        adam = torch.optim.Adam(parameters, lr=request["learningRate"], betas=(float(objective["beta1"]), 0.999))
        objectives.append((parameters, adam, objective["clipNorm"]))

    def step():
        losses = twin.losses(phase["name"], nets, batch)
        # Every objective sees the weights as the step found them, so none is changed before all have their gradient.
        for index, (loss, (parameters, adam, _)) in enumerate(zip(losses, objectives, strict=True)):
            adam.zero_grad()
            loss.backward(inputs=parameters, retain_graph=index < len(objectives) - 1)
        for parameters, adam, clip_norm in objectives:
            if clip_norm:
                torch.nn.utils.clip_grad_norm_(parameters, clip_norm)
            adam.step()

    clock = time.process_time if request["processorTime"] else time.perf_counter
    steps_ms = []
    for _ in range(request["warmUpSteps"] + request["steps"]):
        start = clock()
        step()
        steps_ms.append(1000 * (clock() - start))
    return steps_ms[request["warmUpSteps"] :]


def main():
    request = json.loads(sys.argv[1])
    torch.set_num_threads(request["threads"])
    torch.manual_seed(1)
    sys.path.insert(0, str(Path(__file__).parent / "networks"))
    twin = importlib.import_module(request["module"])
    result = {
        "version": torch.__version__,
        "parameters": {name: sum(p.numel() for p in trainable(net)) for name, net in twin.build().items()},
        "stepsMs": [time_phase(twin, phase, request) for phase in request["phases"]],
    }
    print(json.dumps(result))


main()
