raise SystemExit("This job always fails.")
