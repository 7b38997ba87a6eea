"""The peers. Each ``on_NAME`` module has ``version()``, and a function for each kind of workload
that takes a ``Case`` and yields a ``Trial`` for every setting worth trying."""
