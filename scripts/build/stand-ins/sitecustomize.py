"""Starting makes no garbage worth looking for. The worker turns the collector on again."""

import gc

gc.disable()
