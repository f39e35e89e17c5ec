import { nodePeers } from './node-peers.js';
import { findPeersWith } from './peers.js';

findPeersWith(nodePeers);

export * from './pictures.js';
