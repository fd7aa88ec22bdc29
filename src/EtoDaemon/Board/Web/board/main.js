import { shopOfPage } from '../common/api.js';
import { Board } from './board.js';

new Board(shopOfPage()).start();
