packages:
  - packages/*
# Or pnpm would install the optional @tensorflow/tfjs-node, which is of no use without its download.
autoInstallPeers: false
