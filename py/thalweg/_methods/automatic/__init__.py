"""Methods that choose their own way."""

FILES = {
    "auto": "auto",
    "multistart": "multistart",
}
